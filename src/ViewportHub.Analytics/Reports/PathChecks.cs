using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Reports;

/// <summary>Counts what one path's views found at each width, and cuts that into faults.</summary>
internal sealed class PathChecks
{
    private readonly Dictionary<CheckKey, (long Views, int Pixels)> _counts = [];
    private readonly Dictionary<DateOnly, long> _viewsByDay = [];
    private bool _hasFault;

    public void Add(PageView view)
    {
        _viewsByDay.At(view.Day)++;
        for (var index = 0; index < view.Checks.Length; index++)
        {
            var (check, narrowerAlike) = (view.Checks[index], -1);
            foreach (var narrower in view.Checks.AsSpan(0, index))
                narrowerAlike = narrower.IsLike(check) ? narrower.Width : narrowerAlike;

            ref var count = ref _counts.At(new(check.Width, view.Day, check.IsSound ? CheckKey.Sound : check.Element, narrowerAlike));
            count = (count.Views + 1, Math.Max(count.Pixels, check.Pixels));
            _hasFault |= !check.IsSound;
        }
    }

    public IEnumerable<LayoutFault> Faults(CancellationToken cancellationToken)
    {
        if (!_hasFault)
            yield break;

        CheckCount[] all = [.. _counts.Select(count => new CheckCount(count.Key, count.Value.Views, count.Value.Pixels))];
        var widths = Array.ConvertAll(all, count => count.Width);
        Array.Sort(widths, all);
        foreach (var found in all.Where(count => count.Key.Cause != CheckKey.Sound).GroupBy(count => count.Key.Cause))
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (var (min, max) in RangesOf([.. found], Between))
                yield return new(found.Key, Between(min, max), _viewsByDay);
        }

        ArraySegment<CheckCount> Between(int min, int max) => new ArraySegment<CheckCount>(all)[FirstFrom(min)..FirstFrom(max + 1)];

        int FirstFrom(int width) => ~widths.AsSpan().BinarySearch(new JustBelow(width));
    }

    /// <summary>
    /// A range ends where views without the fault lie between two widths that had it. Only the days on which it is known to have been
    /// there count. If it spares some views even at its own widths, it takes more of them than chance would give.
    /// </summary>
    private static IEnumerable<(int Min, int Max)> RangesOf(CheckCount[] found, Func<int, int, ArraySegment<CheckCount>> between)
    {
        var (cause, firstDay, lastDay) = (found[0].Key.Cause, found.Min(count => count.Day), found.Max(count => count.Day));
        int[] widths = [.. found.Select(count => count.Width).Distinct()];

        // One view at each of these widths had the fault for certain, and so says nothing about how often it shows.
        var hits = found.Sum(count => count.Views) - widths.Length;
        var misses = widths.Sum(width => Spared(width, width));
        var min = widths[0];
        foreach (var (below, above) in widths.Zip(widths.Skip(1)))
        {
            // Chance has as many tries as there are gaps.
            var chance = (widths.Length - 1) * Math.Pow(Figures.Share(misses, hits + misses), Spared(below + 1, above - 1));
            if (!Confidence.IsUnlikely(chance))
                continue;
            yield return (min, below);
            min = above;
        }

        yield return (min, widths[^1]);

        long Spared(int from, int to) =>
            between(from, to).Where(count => count.Key.Cause != cause && count.Day >= firstDay && count.Day <= lastDay)
                .Sum(count => count.ViewsFrom(from));
    }

    private readonly struct JustBelow(int width) : IComparable<int>
    {
        public int CompareTo(int other) => width <= other ? -1 : 1;
    }
}
