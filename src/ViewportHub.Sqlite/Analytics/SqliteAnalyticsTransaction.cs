using Microsoft.Data.Sqlite;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.Sqlite.Database;

namespace ViewportHub.Sqlite.Analytics;

internal sealed class SqliteAnalyticsTransaction(SqliteConnection connection) : IAnalyticsTransaction
{
    private const string Progress =
        "visible_ms, engaged_ms, depth, interactive_ms, complete_ms, boundaries, later_states, clocks, fold, was_scrolled, checks, sights";

    private const string ProgressValues = "?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?";

    private static readonly string FindView = $"SELECT {ViewColumns.Of(ViewFields.All)} FROM views WHERE site = ?1 AND key = ?2";

    public bool TryClaim(Guid writer, long number, DateOnly today, long? clock) => connection.Execute(
        """
        INSERT INTO writers VALUES ($1, $2, $3, $4)
        ON CONFLICT DO UPDATE SET batch = $2, last_day = $3, clock = coalesce($4, clock) WHERE batch < $2
        """,
        writer.ToString("N"), number, today.DayNumber, clock) == 1;

    public Dictionary<long, PageView> FindViews(string site, IReadOnlyCollection<long> keys)
    {
        using var row = new SqliteStatement(connection, FindView);
        Dictionary<long, PageView> views = new(keys.Count);
        foreach (var key in keys)
        {
            for (row.With(site).With(key); row.Read();)
                views[key] = ViewColumns.Read(row, site, ViewFields.All);
        }

        return views;
    }

    public void AddViews(string site, IReadOnlyCollection<PageView> views)
    {
        using var add = new SqliteStatement(connection, $"""
            INSERT INTO views (site, key, day, path, width, height, font_size, media, {Progress})
            VALUES (?, ?, ?, ?, ?, ?, ?, ?, {ProgressValues})
            """);
        foreach (var view in views)
        {
            add.With(site).With(view.Key).With(view.Day.DayNumber).With(view.Path)
                .WithReal(view.Width).WithReal(view.Height).WithReal(view.FontSize).With(view.Media);
            WithProgress(add, view).Run();
        }
    }

    public void UpdateViews(string site, IReadOnlyCollection<PageView> views)
    {
        using var update = new SqliteStatement(
            connection, $"UPDATE views SET ({Progress}) = ({ProgressValues}) WHERE site = ? AND key = ?");
        foreach (var view in views)
            WithProgress(update, view).With(site).With(view.Key).Run();
    }

    public void NoteRevised(string site, DateOnly day, IReadOnlyCollection<long> keys)
    {
        if (Number("SELECT count(*) FROM packs WHERE site = $1 AND day = $2", site, day.DayNumber) == 0)
            return;
        using var note = new SqliteStatement(connection, "INSERT OR IGNORE INTO revised_views VALUES (?1, ?2, ?3)");
        foreach (var key in keys)
            note.With(site).With(day.DayNumber).With(key).Run();
    }

    public HashSet<long> FindLeftOut(string site, IReadOnlyCollection<long> keys)
    {
        using var row = new SqliteStatement(connection, "SELECT key FROM left_out WHERE site = ?1 AND key = ?2");
        HashSet<long> found = [];
        foreach (var key in keys)
        {
            for (row.With(site).With(key); row.Read();)
                found.Add(key);
        }

        return found;
    }

    public void AddLeftOut(string site, IReadOnlyCollection<LeftOutView> views)
    {
        using var add = new SqliteStatement(connection, "INSERT INTO left_out VALUES (?1, ?2, ?3, ?4)");
        foreach (var view in views)
            add.With(site).With(view.Key).With(view.Day.DayNumber).With((int)view.Reason).Run();
    }

    public void RemoveLeftOut(string site, IReadOnlyCollection<long> keys)
    {
        using var remove = new SqliteStatement(connection, "DELETE FROM left_out WHERE site = ?1 AND key = ?2");
        foreach (var key in keys)
            remove.With(site).With(key).Run();
    }

    public Dictionary<long, DateOnly> FindTerms(string site, IReadOnlyCollection<Term> terms)
    {
        using var row = new SqliteStatement(connection, "SELECT last_day FROM terms WHERE site = ?1 AND kind = ?2 AND id = ?3");
        Dictionary<long, DateOnly> lastDays = [];
        foreach (var term in terms)
        {
            for (row.With(site).With((int)term.Kind).With(term.Id); row.Read();)
                lastDays[term.Id] = row.Day();
        }

        return lastDays;
    }

    public long CountTerms(string site, TermKind kind, DateOnly since) =>
        Number("SELECT count(*) FROM terms WHERE site = $1 AND kind = $2 AND last_day >= $3", site, (int)kind, since.DayNumber);

    public void SaveTerms(string site, IReadOnlyCollection<(Term Term, DateOnly Day)> terms)
    {
        using var save = new SqliteStatement(
            connection, "INSERT INTO terms VALUES (?1, ?2, ?3, ?4, ?5) ON CONFLICT DO UPDATE SET last_day = max(last_day, ?4)");
        foreach (var (term, day) in terms)
            save.With(site).With((int)term.Kind).With(term.Id).With(day.DayNumber).With(term.Text).Run();
    }

    public long CountViews(string site, DateOnly day) =>
        Number("SELECT coalesce(sum(views), 0) FROM usage WHERE site = $1 AND day = $2", site, day.DayNumber);

    public void AddUsage(string site, DateOnly day, Guid writer, Usage usage) => connection.Execute(
        """
        INSERT INTO usage VALUES ($1, $2, $3, $4, $5, $6, $7, $8) ON CONFLICT DO UPDATE
        SET views = views + $4, bytes = bytes + $5, lost = lost + $6, over_budget = over_budget + $7, store_full = store_full + $8
        """,
        site, day.DayNumber, writer.ToString("N"), usage.Views, usage.Bytes, usage.Lost, usage.OverBudget, usage.StoreFull);

    private static SqliteStatement WithProgress(SqliteStatement statement, PageView view) => statement
        .With(view.VisibleMilliseconds).With(view.EngagedMilliseconds).With(view.Depth)
        .With(view.InteractiveMilliseconds).With(view.CompleteMilliseconds)
        .With(BoundaryUse.Pack(view.Boundaries)).With(ViewState.Pack(view.LaterStates)).With(RunningClock.Pack(view.Clocks))
        .With(view.Fold).With(view.WasScrolled ? 1 : 0).With(LayoutCheck.Pack(view.Checks)).With(Sight.Pack(view.Sights));

    private long Number(string sql, params object[] values) => connection.Query(sql, row => row.GetInt64(0), values)[0];
}
