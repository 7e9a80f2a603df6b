/**
 * For buttons that appear where another was just pressed, so that a double click on that one does
 * not press them. Use it as `onClickCapture` around them.
 * @param {MouseEvent} event
 */
export function dropSecondClick(event) {
  if (event.detail > 1) event.stopPropagation();
}
