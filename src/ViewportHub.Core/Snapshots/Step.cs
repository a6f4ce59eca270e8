namespace ViewportHub.Core.Snapshots;

/// <summary>
/// What the script adds to a report that may cross a boundary. Steps are numbered, so any server can tell a new one from a repeat, and
/// whether it has missed some.
/// </summary>
/// <param name="Sequence">Counts the page's steps from 1.</param>
/// <param name="Revision">The revision of the boundaries that the page used. Null in a step that it sends again.</param>
/// <param name="Told">The ids that held at the step before.</param>
/// <param name="Holds">The ids that hold by the page's own check.</param>
/// <param name="Initial">The ids that have started afresh since the step before, as a milestone does with a new page view.</param>
internal sealed record Step(
    long Sequence, long? Revision, IReadOnlySet<string> Told, IReadOnlySet<string> Holds, IReadOnlySet<string> Initial)
{
    /// <summary>The hub lacks the boundaries that the step was made with, so it cannot evaluate it, and takes the page's result.</summary>
    public bool IsFinal { get; init; }
}
