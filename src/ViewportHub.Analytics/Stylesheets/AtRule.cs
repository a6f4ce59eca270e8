namespace ViewportHub.Analytics.Stylesheets;

/// <param name="Name">In lower case, without the <c>@</c>.</param>
/// <param name="Prelude">What stands between the name and the block or semicolon, as it is written.</param>
/// <param name="Position">Of the <c>@</c>.</param>
/// <param name="HasBlock">A block follows the prelude.</param>
/// <param name="Around">The index of the nearest <c>@media</c> rule that encloses it.</param>
internal sealed record AtRule(string Name, string Prelude, Position Position, bool HasBlock, int? Around)
{
    /// <summary>Some block opens before it in the file.</summary>
    public bool FollowsBlock { get; init; }

    /// <summary>The prelude on one line.</summary>
    public string Text => string.Join(' ', Prelude.Split('\n', StringSplitOptions.TrimEntries));
}
