format: 2
id: "9.2.1.1.10"
title: Attach rejected with cause 6, illegal ME
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.10
like: "9.2.1.1.9"
with: {cause: 6}
