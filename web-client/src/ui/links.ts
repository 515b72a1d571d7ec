/** A link for a website from the data, only if it is a web address: `javascript:` stays text. */
export function websiteLink(text: string): string | undefined {
  const bare = /^[\w-]+(\.[\w-]+)+(\/|$)/.test(text);
  try {
    const url = new URL(bare ? `https://${text}` : text);
    return url.protocol === "https:" || url.protocol === "http:" ? url.href : undefined;
  } catch {
    return undefined;
  }
}

/** A link for a text that is one telephone number and nothing else. */
export function phoneLink(text: string): string | undefined {
  const digits = text.normalize("NFKC").replace(/[\s().\u2010-\u2015\u2212ー-]/g, "");
  return /^\+?\d{3,15}$/.test(digits) ? `tel:${digits}` : undefined;
}
