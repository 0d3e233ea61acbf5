// The members through which a later merge or assignment could reach a prototype.

/** Whether a member with this key can be one. */
export const isProtoName = (key: string | number): boolean => key === "__proto__" || key === "constructor";

export function isProtoMember(key: string | number, value: unknown): boolean {
  if (key !== "constructor") return key === "__proto__";
  return typeof value === "object" && value !== null && Object.hasOwn(value, "prototype");
}
