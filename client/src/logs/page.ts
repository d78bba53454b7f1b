/** The body of the log's page. Its script fills it in, and only ever with text nodes. */
export const LOG_PAGE = `
  <h1 id="title"></h1>
  <div id="choices" class="bar" hidden>
    <label>Run <select id="run"></select></label>
    <label>Compare with <select id="compare"></select></label>
  </div>
  <div id="verdict" role="status"><p>Reading the log…</p></div>
  <div id="explanation" hidden>
    <section id="results-section"><h2>Results</h2><table id="results"></table></section>
    <section id="advice-section"><h2>What to try</h2><ol id="advice"></ol><ul id="failed"></ul></section>
    <section id="plot-section">
      <h2>Convergence</h2>
      <div id="plot" tabindex="0" role="img" aria-label="Convergence plot" aria-describedby="plot-text plot-help"></div>
      <p id="plot-text" class="remark"></p>
      <p id="plot-help" class="remark">Click, or use the arrow keys and Enter, to go to a row. Drag to zoom; double-click to zoom out.</p>
    </section>
    <section id="tests-section"><h2>Stopping tests</h2><table id="tests"></table></section>
    <section id="notes-section"><h2>Notes</h2><ul id="notes"></ul></section>
    <section>
      <h2>Options</h2>
      <div id="basis-label" class="bar"><label>Current options from <select id="basis"></select></label></div>
      <p id="no-options" class="remark">The log shows no options.</p>
      <table id="options"></table>
      <div id="version"></div>
    </section>
  </div>`;
