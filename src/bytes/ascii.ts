// Character codes, for code that reads or writes text as bytes.

export const SPACE = 32;
export const EXCLAMATION_MARK = 33;
export const QUOTE = 34;
export const APOSTROPHE = 39;
export const POINT = 46;
export const SLASH = 47;
export const DIGIT_0 = 48;
export const DIGIT_9 = 57;
export const COLON = 58;
export const LESS_THAN = 60;
export const EQUALS = 61;
export const GREATER_THAN = 62;
export const QUESTION_MARK = 63;
export const CAPITAL_A = 65;
export const CAPITAL_Z = 90;
export const DELETE = 127;

export const isDigit = (code: number): boolean => code >= DIGIT_0 && code <= DIGIT_9;
export const isCapital = (code: number): boolean => code >= CAPITAL_A && code <= CAPITAL_Z;
