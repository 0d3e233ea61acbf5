import { META_SCHEMA_TEXTS } from "../../generated/meta-schemas.js";

/** The JSON text of a draft's meta-schema or of one of its vocabularies. The URI has no fragment. */
export function metaSchemaText(uri: string): string | undefined {
  return META_SCHEMA_TEXTS.get(uri);
}
