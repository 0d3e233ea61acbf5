// What the module imports, under this file's name.

/** The engine has Unicode's tables already: see src/backend/unicode.ts. */
export declare function isIdentifierCharacter(codePoint: u32, isFirst: bool): bool;
