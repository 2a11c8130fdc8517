// A button on each cell, and on each listing in the text, that copies its code.
{
  const copy = async code => {
    try {
      await navigator.clipboard.writeText(code.textContent.trimEnd());
      return true;
    } catch {
      // A page from plain HTTP has no such clipboard. If this fails too, the code stays selected.
      getSelection().selectAllChildren(code);
      return document.execCommand("copy");
    }
  };

  for (const code of document.querySelectorAll(".code > pre, .prose pre")) {
    const button = Object.assign(document.createElement("button"), {
      type: "button", className: "copy", textContent: "Copy", ariaLive: "polite",
    });
    button.addEventListener("click", async () => {
      button.textContent = await copy(code) ? "Copied" : "Selected";
      setTimeout(() => button.textContent = "Copy", 2000);
    });
    if (!code.parentElement.matches(".code")) {
      const frame = document.createElement("div");
      code.replaceWith(frame);
      frame.append(code);
    }
    code.parentElement.classList.add("copyable");
    code.after(button);
  }
}
