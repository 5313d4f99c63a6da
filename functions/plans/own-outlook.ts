/** SARMA's own outlook as a plan: as it stood earlier, or without the assumptions. */

export const OWN_OUTLOOK = /^(?:(previous)|(baseline)|as of (.+))$/i;
