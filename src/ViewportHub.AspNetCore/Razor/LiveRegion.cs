using System.Text.Json;
using ViewportHub.Core.FirstRender;
using ViewportHub.Core.Json;

namespace ViewportHub.AspNetCore.Razor;

/// <summary>
/// What a region's content depends on: lists of ids, each with whether any of them held. The page asks for new content only when one of
/// those answers changes, so <c>at-least="md"</c> costs no request on the way from <c>lg</c> to <c>xl</c>.
/// </summary>
internal sealed class LiveRegion(Viewport viewport)
{
    private readonly Dictionary<string, bool> _answers = [];

    public void Follow(ViewportQuestion question)
    {
        foreach (var id in question.Boundaries.Where(id => viewport.Set.Find(id) is not null))
            FollowAny([id]);

        foreach (var member in question.Members)
        {
            if (ViewportQuestion.GroupOf(viewport, member) is not { } group)
                continue;
            foreach (var side in MembersOf(group).GroupBy(id => ViewportWhereOnly(id).IsAtLeast(group, member)))
                FollowAny([.. side]);
        }
    }

    /// <summary>Follows a boundary, or each member of a group. False if there is neither of this name.</summary>
    public bool TryFollow(string name)
    {
        var ids = viewport.Set.Find(name) is null ? MembersOf(name) : [name, .. MembersOf(name)];
        ids.ForEach(id => FollowAny([id]));
        return ids.Count > 0;
    }

    /// <summary>Such as <c>{"md lg xl":true,"xs sm":false}</c>.</summary>
    public string ToJson() => JsonSerializer.Serialize(_answers, PlainJson.Default.DictionaryStringBoolean);

    private void FollowAny(string[] ids) => _answers[string.Join(' ', ids)] = ids.Any(viewport.Matches);

    private List<string> MembersOf(string group) =>
        [.. viewport.Set.Boundaries.Where(boundary => boundary.Definition.Group == group).Select(boundary => boundary.Id)];

    private Viewport ViewportWhereOnly(string holding) =>
        new(viewport.Snapshot, viewport.Set, [.. viewport.Set.Boundaries.Select(boundary => boundary.Id == holding)]);
}
