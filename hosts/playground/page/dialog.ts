/** How the page speaks to the user: a notice under the grid, and a question that needs an answer. */
export const element = <Kind extends HTMLElement>(selector: string): Kind => document.querySelector(selector) as Kind;

export function showNotice(text?: string): void {
  element('#notice p').textContent = text ?? '';
  element('#notice').hidden = text === undefined;
}

/** Resolves to the answer that was chosen, or to `''` for Cancel and Escape. */
export function ask<Answer extends string>(question: string, ...answers: Answer[]): Promise<Answer | ''> {
  const dialog = element<HTMLDialogElement>('#question');
  element('#question p').textContent = question;
  const buttons = [...answers, ''].map((value) =>
    Object.assign(document.createElement('button'), { value, textContent: value || 'Cancel' }),
  );
  element('#question form').replaceChildren(...buttons);
  dialog.returnValue = '';
  dialog.showModal();
  // A question with one answer asks to confirm a loss, which a stray Enter must not do.
  if (answers.length === 1) buttons[1].focus();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue as Answer | '')));
}
