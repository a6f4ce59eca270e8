namespace ViewportHub.AspNetCore.Api;

internal sealed record FirstRenderResponse(
    IReadOnlyList<string> Matches,
    IReadOnlyDictionary<string, string> Active,
    Snapshot Snapshot,
    string Source,
    IReadOnlyDictionary<string, string> ResponseHeaders);
