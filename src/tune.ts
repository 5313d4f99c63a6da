export const P: Record<string, number> = ((globalThis as unknown as { P?: Record<string, number> }).P ??= {});
