using System.ComponentModel;

namespace ViewportHub.Analytics.Api;

internal sealed record LinkRequest([property: Description("Who it is for, in at most 100 characters.")] string Name);
