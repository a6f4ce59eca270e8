namespace ViewportHub;

internal sealed record WhatIf(long Views, long Matching);
