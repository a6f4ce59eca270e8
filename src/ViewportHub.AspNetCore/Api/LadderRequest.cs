using System.ComponentModel;

namespace ViewportHub.AspNetCore.Api;

internal sealed record LadderRequest(
    string Group, [property: Description("Each member's id and lower bound.")] Dictionary<string, Length> Steps);
