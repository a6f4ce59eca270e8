using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Reports;

/// <summary>How many views came to each percent of the content, and how much of it they had with no scrolling.</summary>
internal static class ScrollMapReport
{
    /// <param name="selection">Of which views.</param>
    /// <param name="layouts">Also for each of these; null for none.</param>
    public static async Task<ScrollMap> RunAsync(Selection selection, Layouts? layouts)
    {
        var (all, byMember) = (new Percents(), new Dictionary<long, Percents>());
        await selection.ForEachAsync(ViewFields.Depth | ViewFields.Fold | (layouts?.Fields ?? 0), view =>
        {
            all.Add(view);
            foreach (var member in layouts is null ? [] : layouts.Of(view))
                (byMember.At(member) ??= new()).Add(view);
        });
        List<MemberScrollMap> members = [..
            from member in layouts?.Members ?? []
            where byMember.ContainsKey(member.Term)
            let map = byMember[member.Term]
            select new MemberScrollMap(member.Id, member.Group, map.Views, map.Scrollable, map.NeverScrolled, map.Fold(), map.Rows())];
        return new(
            selection.Site.Id, selection.From, selection.To, all.Views, all.Scrollable, all.NeverScrolled, all.Fold(), all.Rows(), members);
    }

    private sealed class Percents
    {
        private readonly long[] _byDepth = new long[101];
        private readonly Dictionary<long, long> _byFold = [];

        public long Views => _byDepth.Sum();

        public long Scrollable => Reached(1);

        public long NeverScrolled { get; private set; }

        public void Add(PageView view)
        {
            _byDepth[view.Depth ?? 0]++;
            if (view.Fold is not { } fold)
                return;
            _byFold.At(fold)++;
            NeverScrolled += view.WasScrolled ? 0 : 1;
        }

        public List<ScrollMapRow> Rows() => [..
            from percent in Enumerable.Range(1, 100)
            select new ScrollMapRow(percent, Reached(percent), Figures.Share(Reached(percent), Scrollable))];

        public Fold Fold() => new(_byFold.Values.Sum(), FoldAt(0.25), FoldAt(0.5), FoldAt(0.75));

        private long Reached(int percent) => _byDepth.Skip(percent).Sum();

        private int? FoldAt(double share) => (int?)Figures.Percentile(_byFold, share);
    }
}
