format: 2
id: "9.2.3.1.12"
title: Tracking area update rejected with cause 7, EPS services not allowed
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.12
like: "9.2.3.1.10"
with: {cause: 7}
