using ViewportHub.Analytics.Views;
using static ViewportHub.Analytics.Reports.Figures;

namespace ViewportHub.Analytics.Reports;

/// <summary>How many views there were, when, and at what sizes.</summary>
internal static class TrafficReports
{
    /// <summary>Larger sizes count as this one, so that a stranger cannot make a report endless.</summary>
    public const int MaxPixels = 10_000;

    public static async Task<Summary> SummaryAsync(Selection selection)
    {
        var sums = await selection.SumAsync([TallyKind.Reading, TallyKind.Interactive, TallyKind.Complete], key => (key.Kind, key.X));
        var wholeSite = selection with { Path = null };
        var dropped = await wholeSite.SumAsync([TallyKind.Dropped], _ => 0);
        var leftOut = await wholeSite.SumAsync([TallyKind.LeftOut], key => (LeftOutReason)key.X);
        var byKind = sums.OrderBy(sum => sum.Key.X).ToLookup(sum => sum.Key.Kind, sum => (sum.Key.X, Tally: sum.Value));
        var total = byKind[TallyKind.Reading].Select(step => step.Tally).Total();
        var (interactive, complete) = (byKind[TallyKind.Interactive], byKind[TallyKind.Complete]);
        return new(
            selection.Site.Id, selection.From, selection.To, total.Count, Seconds(total.First), Seconds(total.Second),
            Percentile(interactive, 0.5), Percentile(interactive, 0.75), Percentile(complete, 0.5), Percentile(complete, 0.75),
            dropped.Values.Total().Count, leftOut.Values.Total().Count,
            LeftOut(LeftOutReason.Bot), LeftOut(LeftOutReason.Frame), LeftOut(LeftOutReason.Gpc),
            LeftOut(LeftOutReason.PathRule), LeftOut(LeftOutReason.NeverShown));

        long LeftOut(LeftOutReason reason) => leftOut.GetValueOrDefault(reason).Count;
    }

    public static async Task<Table<DayRow>> TimelineAsync(Selection selection)
    {
        var sums = await selection.SumAsync([TallyKind.Reading], key => key.Day);
        var rows =
            from number in Enumerable.Range(selection.From.DayNumber, selection.To.DayNumber - selection.From.DayNumber + 1)
            let day = DateOnly.FromDayNumber(number)
            let tally = sums.GetValueOrDefault(day)
            select new DayRow(day, tally.Count, Seconds(tally.First), Seconds(tally.Second));
        return selection.Table(sums.Values.Total().Count, rows);
    }

    public static async Task<Table<SizeRow>> SizesAsync(Selection selection, TallyKind axis, int step)
    {
        var sums = await selection.SumAsync([axis], key => (int)Math.Min(key.X, MaxPixels) / step * step);
        var views = sums.Values.Total().Count;
        return selection.Table(
            views, sums.OrderBy(sum => sum.Key).Select(sum => new SizeRow(sum.Key, sum.Value.Count, Share(sum.Value.Count, views))));
    }

    // The least value that this share of the views does not exceed.
    private static double? Percentile(IEnumerable<(double Value, Tally Tally)> rising, double share)
    {
        var left = share * rising.Sum(entry => entry.Tally.Count);
        foreach (var (value, tally) in rising)
        {
            if ((left -= tally.Count) <= 0)
                return value;
        }

        return null;
    }
}
