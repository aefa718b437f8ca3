format: 1
id: "10.3.1"
title: Bearer modification
subject: Bearer activation, modification and release
revision: 1
source: TS 36.523-1 10.3.1, as TS 36.523-3 v10.1.0 (2012) has it in executable form
notes:
  - TP 1 needs the user plane, so it can fail but never pass.

purposes:
  1: the UE accepts a new TFT and takes it into use

preamble:
  ue.connected: true
  ue.default_bearers: {has: 5}
  ue.dedicated_bearers: {has: 6}

steps:
  - {step: 1, network: MODIFY EPS BEARER CONTEXT REQUEST, contents: {ebi: 6, pti: 0, tft.operation: 4}}
  - {step: 2, ue: MODIFY EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-16, contents: {ebi: 6}, purpose: 1}
  - {step: 4, action: send an IP packet that fits only the new filter}
  - {step: 5, action: the UE loops the packet back on the user plane, purpose: 1}
