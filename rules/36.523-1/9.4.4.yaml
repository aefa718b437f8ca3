format: 2
id: "9.4.4"
title: NAS ciphering with AES
revision: 1
source: TS 36.523-1 V18.8.0 9.4.4
like: "9.4.3"
with: {algorithm: 2}
