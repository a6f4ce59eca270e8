namespace ViewportHub.Analytics.Reports;

internal sealed record WhatIf(long Views, long Matching);
