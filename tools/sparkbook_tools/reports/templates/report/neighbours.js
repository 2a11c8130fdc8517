// A report that was sent on alone keeps no link to a page that is not beside it.
{
  const pageOf = link => link.getAttribute("href").split(/[?#]/)[0];
  const links = [...document.querySelectorAll("nav.course a[href], a[data-report][href], a.wider")];
  for (const page of new Set(links.map(pageOf))) {
    const unlink = () => links.filter(link => link.href && pageOf(link) === page).forEach(link => {
      link.removeAttribute("href");
      link.hidden = link.matches("[rel], .wider");
    });
    if (location.protocol === "file:") {
      // A file may not fetch another, but it may ask for one to be kept ready. Nothing is run.
      const probe = Object.assign(document.createElement("link"), {rel: "preload", as: "script", href: page, onerror: unlink});
      document.head.append(probe);
    } else {
      fetch(page, {method: "HEAD"}).then(reply => reply.status === 404 && unlink(), unlink);
    }
  }
}
