using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using static ViewportHub.Analytics.Reports.Figures;

namespace ViewportHub.Analytics.Reports;

/// <summary>How many views there were, when, and at what sizes.</summary>
internal static class TrafficReports
{
    /// <summary>Larger sizes count as this one, so that a stranger cannot make a report endless.</summary>
    public const int MaxPixels = 10_000;

    public static async Task<Summary> SummaryAsync(Selection selection, bool isStoreFull)
    {
        Traffic total = default;
        Dictionary<long, long> interactive = [], complete = [];
        Spread visible = new(), engaged = new();
        await selection.ForEachAsync(ViewFields.Time | ViewFields.LoadTimes, view =>
        {
            total += Traffic.Of(view);
            visible.Add(Seconds(view.VisibleMilliseconds));
            engaged.Add(Seconds(view.EngagedMilliseconds));
            if (view.InteractiveMilliseconds is { } untilInteractive)
                interactive.At(TwoDigits(untilInteractive))++;
            if (view.CompleteMilliseconds is { } untilComplete)
                complete.At(TwoDigits(untilComplete))++;
        });

        var (site, from, to) = (selection.Site.Id, selection.From, selection.To);
        var usage = await selection.Store.ReadUsageAsync(site, from, to);
        var leftOut = await selection.Store.CountLeftOutAsync(site, from, to);
        return new(
            site, from, to, total.Views, total.VisibleSeconds, total.EngagedSeconds,
            Percentile(interactive, 0.5), Percentile(interactive, 0.75), Percentile(complete, 0.5), Percentile(complete, 0.75),
            usage.Dropped, leftOut.Values.Sum(),
            LeftOut(LeftOutReason.Bot), LeftOut(LeftOutReason.Frame), LeftOut(LeftOutReason.Gpc),
            LeftOut(LeftOutReason.PathRule), LeftOut(LeftOutReason.NeverShown),
            usage.OverBudget, usage.StoreFull, isStoreFull, visible.Deviation, engaged.Deviation,
            MedianBound(interactive, -1), MedianBound(interactive, 1), MedianBound(complete, -1), MedianBound(complete, 1),
            ImpossibleSegment: false);

        long LeftOut(LeftOutReason reason) => leftOut.GetValueOrDefault(reason);
    }

    public static async Task<Table<DayRow>> TimelineAsync(Selection selection)
    {
        var first = selection.From;
        var days = new Traffic[selection.To.DayNumber - first.DayNumber + 1];
        var views = await selection.ForEachAsync(
            ViewFields.Day | ViewFields.Time, view => days[view.Day.DayNumber - first.DayNumber] += Traffic.Of(view));
        return selection.Table(
            views, days.Select((day, index) => new DayRow(first.AddDays(index), day.Views, day.VisibleSeconds, day.EngagedSeconds)));
    }

    /// <param name="selection">Of which views.</param>
    /// <param name="axis"><see cref="ViewFields.Width"/> or <see cref="ViewFields.Height"/>.</param>
    /// <param name="step">The pixels that a row spans.</param>
    public static async Task<Table<SizeRow>> SizesAsync(Selection selection, ViewFields axis, int step)
    {
        var sizes = await selection.CountByAsync(
            axis, view => (int)Math.Min(axis == ViewFields.Width ? view.Width : view.Height, MaxPixels) / step * step);
        var views = sizes.Values.Sum();
        return selection.Table(
            views, sizes.OrderBy(size => size.Key).Select(size => new SizeRow(size.Key, size.Value, Share(size.Value, views))));
    }

    private static long TwoDigits(long milliseconds)
    {
        long unit = 1;
        while (milliseconds >= 100 * unit && unit < long.MaxValue / 1000)
            unit *= 10;
        return (milliseconds + (unit / 2)) / unit * unit;
    }

    // The number of views below the true median is binomial, so 999 times in 1,000 it is within 3.291 deviations of half of them.
    private static double? MedianBound(Dictionary<long, long> viewsByValue, int side) =>
        viewsByValue.Values.Sum() is >= 100 and var views ? Percentile(viewsByValue, 0.5 + (side * 3.291 * 0.5 / Math.Sqrt(views))) : null;
}
