import { serializeSvg } from '../chart/svg.js';
import { html, Html, type Content } from './html.js';

export function section(heading: string, ...contents: readonly Content[]): Html {
  return html`<section>
    <h2>${heading}</h2>
    ${contents}
  </section>`;
}

export function paragraph(content: Content): Html {
  return html`<p>${content}</p>`;
}

export function bulletList(items: readonly Content[]): Html {
  return html`<ul>
    ${items.map((item) => html`<li>${item}</li>`)}
  </ul>`;
}

/** The sentences that a page leads with, each under its label. */
export function leadSentences(sentences: readonly Fact[]): Html {
  return html`<dl class="lead">${sentences.map(termAndText)}</dl>`;
}

/** A headline number. */
export interface Tile {
  readonly label: string;
  readonly value: string;
  readonly note?: string;
}

export function tiles(items: readonly Tile[]): Html {
  const tile = ({ label, value, note }: Tile): Html =>
    html`<div>
      <dt>${label}</dt>
      <dd>${value}<small>${note}</small></dd>
    </div>`;
  return html`<dl class="tiles">${items.map(tile)}</dl>`;
}

export type Fact = readonly [label: string, value: string];

function termAndText([label, value]: Fact): Html {
  return html`<dt>${label}</dt>
    <dd>${value}</dd>`;
}

export function factList(facts: readonly Fact[]): Html {
  return html`<dl class="facts">${facts.map(termAndText)}</dl>`;
}

/** Nothing, if there are no warnings. */
export function warningBox(warnings: readonly string[]): Content {
  const lines = [...new Set(warnings)].map((warning) => html`<p><b>Warning.</b> ${warning}</p>`);
  return lines.length > 0 && html`<div class="warnings">${lines}</div>`;
}

/** Columns listed in `textColumns` align left, and the rest, numbers, right. */
export function table(
  head: readonly string[],
  rows: readonly (readonly Content[])[],
  textColumns: readonly number[] = [],
): Html {
  const align = (column: number): Content => textColumns.includes(column) && html` class="text"`;
  const heads = head.map((name, column) => html`<th${align(column)}>${name}</th>`);
  const cells = (row: readonly Content[]): Html[] =>
    row.map((cell, column) => html`<td${align(column)}>${cell}</td>`);
  // prettier-ignore
  return html`<div class="scroll"><table><thead><tr>${heads}</tr></thead><tbody>${rows.map((row) => html`<tr>${cells(row)}</tr>`)}</tbody></table></div>`;
}

/** Closed until the reader opens it, and printed only when open. */
export function foldedBlock(summary: string, content: Content): Html {
  return html`<details>
    <summary>${summary}</summary>
    ${content}
  </details>`;
}

export function codeBlock(text: string): Html {
  return html`<pre>${text}</pre>`;
}

export interface Figure {
  /** The name of the saved file, without ".svg". */
  readonly name: string;
  /** The caption's first words, in bold. */
  readonly title: string;
  readonly caption: Content;
  readonly svg: SVGSVGElement;
}

/** Returns a function that numbers each figure, captions it, and adds a link that saves it as SVG. */
export function figureCounter(): (figure: Figure) => Html {
  let count = 0;
  return ({ name, title, caption, svg }) => {
    const markup = serializeSvg(svg);
    const file = `data:image/svg+xml;charset=utf-8,${markup.replace(/[%#\t\r\n]/g, encodeURIComponent)}`;
    return html`<figure id="${name}">
      ${new Html(markup)}
      <figcaption>
        <b>Figure ${++count}. ${title}.</b> ${caption}
        <a class="save" download="${name}.svg" href="${file}">Save as SVG</a>
      </figcaption>
    </figure>`;
  };
}
