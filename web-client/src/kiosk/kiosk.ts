// The kiosk's parts, in a script of their own that a phone never loads.
export { Attendant } from "./attendant";
export { Handover } from "./handover";
export { Keyboard, showKeyboard } from "./keyboard";
export { LanguageButtons } from "./language-buttons";
