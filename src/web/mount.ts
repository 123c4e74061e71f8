/** What both pages do when they load. */
import { render, type VNode } from 'preact';
import { PAYLOAD_ID, readPayload } from '../report/payload.js';

/** `view` gets the page's payload, if it has one. */
export function mount<Data>(view: (data: Data | undefined) => VNode): void {
  const text = document.getElementById(PAYLOAD_ID)?.textContent;
  render(view(text ? readPayload<Data>(text) : undefined), document.getElementById('app') ?? document.body);
}
