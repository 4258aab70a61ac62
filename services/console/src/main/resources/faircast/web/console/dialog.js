// A form in a modal dialog. It lies outside the view, so an update never takes away what is being typed.

import { el, note } from "../page/dom.js";

/** A labelled input or menu. */
export function field(label, control) {
  return el("label", { class: "control" }, el("span", {}, label), control);
}

/**
 * Asks for some fields, and gives their values to `submit`. If that fails, the dialog stays and says why.
 * The promise is fulfilled when the dialog has closed.
 */
export function ask({ title, about, fields, action, submit }) {
  const problem = el("p", { class: "notice", role: "alert", hidden: true });
  const confirm = el("button", { type: "submit", class: "action main" }, action);
  const send = async (event) => {
    event.preventDefault();
    if (confirm.ariaDisabled) {
      return;
    }
    confirm.ariaDisabled = "true";
    try {
      await submit(Object.fromEntries(new FormData(event.target)));
      dialog.close();
    } catch (error) {
      problem.textContent = failureText(error);
      problem.hidden = false;
      confirm.ariaDisabled = null;
    }
  };
  const cancel = el("button", { type: "button", class: "action", click: () => dialog.close() }, "Cancel");
  const dialog = el(
    "dialog",
    { "aria-labelledby": "dialog-title" },
    el(
      "form",
      { submit: send },
      el("h2", { id: "dialog-title" }, title),
      note(about),
      fields,
      problem,
      el("div", { class: "actions" }, confirm, cancel),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  // The back button changes the page under it.
  const leave = () => dialog.close();
  addEventListener("hashchange", leave);
  return new Promise((closed) =>
    dialog.addEventListener("close", () => {
      removeEventListener("hashchange", leave);
      dialog.remove();
      closed();
    }),
  );
}

function failureText({ status, message }) {
  return status ? `Not done: ${message}.`.replace("?.", "?") : "The server does not answer. It may not have been done.";
}
