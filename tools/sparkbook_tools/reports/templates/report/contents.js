// Marks in the contents the section that is being read.
{
  const links = [...document.querySelectorAll("#sparkbook-contents li a")];
  const headingOf = link => document.getElementById(decodeURIComponent(link.hash.slice(1)));
  const contents = document.getElementById("sparkbook-contents");
  let current;
  addEventListener("scroll", () => {
    contents?.classList.toggle("passed-by", contents.getBoundingClientRect().bottom < 0);
    const reached = links.findLast(link => headingOf(link)?.getBoundingClientRect().top < innerHeight / 4);
    if (reached === current) return;
    current?.removeAttribute("aria-current");
    current = reached;
    current?.setAttribute("aria-current", "location");
    // Not scrollIntoView, which would move the page too where the contents stand above the text.
    const list = current?.closest("div");
    list?.scrollTo(0, current.offsetTop - list.clientHeight / 2);
  }, {passive: true});
}
