namespace ViewportHub.Core.FirstRender;

/// <summary>What a tag helper or a component asks. Each part is a boundary's id, and all that are given must be true.</summary>
internal readonly record struct ViewportQuestion(string? When, string? Unless, string? AtLeast, string? Above, string? Below)
{
    public bool IsEmpty => this == default;

    /// <summary>The ids whose own state matters: whether they hold.</summary>
    public IEnumerable<string> Boundaries => new[] { When, Unless, Above }.OfType<string>();

    /// <summary>The ids whose rank in their group matters.</summary>
    public IEnumerable<string> Members => new[] { AtLeast, Above, Below }.OfType<string>();

    public static string? GroupOf(Viewport viewport, string id) => viewport.Set.Find(id)?.Definition.Group;

    public bool IsTrueOf(Viewport viewport) =>
        (When is null || viewport.Holds(When))
        && (Unless is null || !viewport.Holds(Unless))
        && (AtLeast is null || Reaches(viewport, AtLeast))
        && (Above is null || (Reaches(viewport, Above) && !viewport.Holds(Above)))
        && (Below is null || (GroupOf(viewport, Below) is { } group && viewport.IsBelow(group, Below)));

    public IEnumerable<string> UnknownTo(Viewport viewport) =>
        Boundaries.Where(id => viewport.Set.Find(id) is null).Union(Members.Where(id => GroupOf(viewport, id) is null));

    private static bool Reaches(Viewport viewport, string member) =>
        GroupOf(viewport, member) is { } group && viewport.IsAtLeast(group, member);
}
