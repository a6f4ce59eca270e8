namespace ViewportHub.Analytics.Reports;

/// <summary>One cause of overflow on one path, in one range of widths.</summary>
/// <param name="Element">The cause's term.</param>
/// <param name="Counts">All that the path's views found in that range, in the order of width.</param>
/// <param name="ViewsByDay">The path's views that checked at any width.</param>
internal sealed record LayoutFault(long Element, IReadOnlyList<CheckCount> Counts, Dictionary<DateOnly, long> ViewsByDay)
{
    /// <summary>Fewer could be one visitor's, who left each page before it was sure of the fault.</summary>
    private const int MinSoundViews = 5;

    public OverflowRow ToRow(string path, string? element)
    {
        List<CheckCount> found = [.. Counts.Where(count => count.Key.Cause == Element)];
        var (firstDay, lastDay) = (found.Min(count => count.Day), found.Max(count => count.Day));
        var views = ViewsOf(found);

        // A page names only its worst cause, so a view with another one does not show that this one is gone.
        var soundSince = ViewsOf(Counts.Where(count => count.Key.Cause == CheckKey.Sound && count.Day > lastDay));
        var viewsMeanwhile = ViewsOf(Counts.Where(count => count.Day >= firstDay && count.Day <= lastDay));
        var stopped = soundSince >= MinSoundViews && Confidence.HasStopped(views, viewsMeanwhile, soundSince);
        var pathViews = ViewsByDay.Where(day => day.Key >= firstDay && (!stopped || day.Key <= lastDay)).Sum(day => day.Value);
        return new(
            path, element, found[0].Width, found[^1].Width, views, Figures.Share(views, pathViews), found.Max(count => count.Pixels),
            firstDay, lastDay, pathViews, soundSince, stopped);
    }

    private long ViewsOf(IEnumerable<CheckCount> counts) => counts.Sum(count => count.ViewsFrom(Counts[0].Width));
}
