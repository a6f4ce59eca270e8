export const warn = (reason: unknown): void => console.warn('viewport-hub:', reason);
