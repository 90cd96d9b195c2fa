"use strict";
// The page works by its forms alone. This script sends a form as soon as it
// changes, and puts the new page in place without moving the focus.
document.documentElement.classList.add("scripted");
let queue = Promise.resolve(), waiting = 0, released = Promise.resolve(), replacing = false;

function show(markup) {
  const next = new DOMParser().parseFromString(markup, "text/html");
  const focused = document.activeElement, top = focused.getBoundingClientRect().top;
  for (const details of document.querySelectorAll("details[open]")) next.getElementById(details.id)?.setAttribute("open", "");
  // What is being typed has not been sent yet.
  const edited = document.querySelector("form[data-edited]");
  if (edited) next.getElementById(edited.id)?.replaceWith(edited.cloneNode(true));
  const caret = focused.type === "text" && [focused.selectionStart, focused.selectionEnd];
  replacing = true;
  for (const part of next.querySelectorAll("[data-part]")) {
    const old = document.getElementById(part.id);
    // An unchanged sheet stays where it was scrolled to.
    if (part.id !== "records" || old.innerHTML !== part.innerHTML) old.replaceChildren(...part.childNodes);
  }
  document.getElementById("files").value = "";
  replacing = false;
  const again = focused.id && document.getElementById(focused.id);
  if (again) {
    again.closest("details:not([open])")?.toggleAttribute("open", again.localName !== "summary");
    again.focus({ preventScroll: true });
    if (caret) again.setSelectionRange(...caret);
    scrollBy(0, again.getBoundingClientRect().top - top);
  }
  document.querySelector("#records .refused")?.scrollIntoView({ block: "nearest" });
}

// Answers go one at a time, and only the page after the last of them is shown.
function send(action, body) {
  waiting++;
  document.body.setAttribute("aria-busy", "true");
  queue = queue.then(async () => {
    try {
      const markup = await (await fetch(action, { method: "POST", body })).text();
      await released;
      if (waiting === 1) show(markup);
    } catch {
      document.getElementById("ended").hidden = false;
    }
    if (--waiting === 0) document.body.removeAttribute("aria-busy");
  });
}

function sendForm(form, button) {
  const data = new FormData(form, button);
  delete form.dataset.edited;
  send(form.action, form.enctype === "multipart/form-data" ? data : new URLSearchParams(data));
}

// A click is lost if its target is replaced between the press and the release.
document.addEventListener("pointerdown", () => {
  released = new Promise(resolve => {
    for (const end of ["pointerup", "pointercancel", "contextmenu"]) addEventListener(end, () => setTimeout(resolve), { once: true });
  });
});

// Typed text is sent when its question is left, since half a table is no answer.
document.addEventListener("input", ({ target }) => target.type === "text" && (target.form.dataset.edited = "yes"));
document.addEventListener("focusout", ({ target: { form }, relatedTarget }) => !replacing && form?.dataset.edited && relatedTarget?.form !== form && sendForm(form));
document.addEventListener("change", ({ target }) => target.type !== "text" && sendForm(target.form));
document.addEventListener("submit", event => {
  const form = event.target;
  if (form.matches(".live")) {
    event.preventDefault();
    sendForm(form, event.submitter);
  } else if (form.id) {
    event.preventDefault();
    // After the answers on their way, which may replace the form.
    queue.then(() => {
      document.body.setAttribute("aria-busy", "true");
      document.getElementById(form.id).submit();
    });
  }
});
addEventListener("pageshow", () => document.body.removeAttribute("aria-busy"));

document.addEventListener("dragover", event => event.preventDefault());
document.addEventListener("drop", event => {
  event.preventDefault();
  const input = document.getElementById("files");
  if (input && event.dataTransfer.files.length) {
    input.files = event.dataTransfer.files;
    sendForm(input.form);
  }
});
