using ViewportHub.Core.FirstRender;

namespace ViewportHub.AspNetCore.Api;

/// <summary>
/// What <c>viewport-hub/server</c> needs to answer by itself. Installed copies of that package read it, so fields may only be added.
/// </summary>
internal sealed record FirstRenderRules(
    Snapshot Phone, Snapshot Desktop, Snapshot Unknown, IReadOnlyDictionary<string, string> ResponseHeaders, Rule[] Rules);
