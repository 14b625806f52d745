/** Goes back to the page that was wanted, once the server answers. */

setInterval(async () => {
  const answer = await fetch("/healthz").catch(() => null);
  if (answer?.ok) location.reload();
}, 3000);
