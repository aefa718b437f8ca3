format: 2
id: "9.2.3.1.11"
title: Tracking area update rejected with cause 6, illegal ME
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.11
like: "9.2.3.1.10"
with: {cause: 6}
