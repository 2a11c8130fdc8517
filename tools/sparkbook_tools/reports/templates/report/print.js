// Paper has no button to unfold a solution or an answer with.
addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll("main details:not([open])");
  folded.forEach(solution => solution.open = true);
  addEventListener("afterprint", () => folded.forEach(solution => solution.open = false), {once: true});
});
