/** The body of the options' page. Its script fills it in, and only ever with text nodes. */
export const OPTIONS_PAGE = `
  <h1 id="title"></h1>
  <p id="assumed" class="remark"></p>
  <div id="choices" class="bar" hidden>
    <select id="solve" aria-label="Solve"></select>
    <select id="compare" aria-label="Compare with"></select>
  </div>
  <ul id="notices" aria-live="polite"></ul>
  <section id="readers-section" hidden><h2>Solves that read it</h2><ul id="readers"></ul></section>
  <div id="result" hidden>
    <input id="filter" type="search" placeholder="Filter options ( / )" aria-label="Filter options">
    <div id="groups"></div>
    <div id="copy" class="bar" role="group" aria-label="Copy">
      <span class="remark">Copy as</span>
      <button type="button" class="action secondary" value="ipopt.opt">ipopt.opt</button>
      <button type="button" class="action secondary" value="markdown">Markdown</button>
      <button type="button" class="action secondary" value="json">JSON</button>
    </div>
  </div>`;
