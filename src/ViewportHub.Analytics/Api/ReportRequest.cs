using System.ComponentModel;
using System.Globalization;
using Microsoft.AspNetCore.Mvc;
using ViewportHub.Analytics.Recording;
using ViewportHub.Analytics.Reports;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.AspNetCore.Api;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.Snapshots;
using ViewportHub.Core.Validation;

namespace ViewportHub.Analytics.Api;

/// <summary>The parameters that all reports take, and the form of their answers.</summary>
internal sealed class ReportRequest
{
    private const int DefaultDays = 30;
    private const int MaxDays = 3_660;
    private const int DefaultRows = 100;
    private const int MaxRows = 10_000;

    /// <summary>A report waits this long for the last seconds to be written, and then does without them.</summary>
    private static readonly TimeSpan CatchUp = TimeSpan.FromMilliseconds(250);

    public required HttpContext Http { get; init; }

    [FromQuery(Name = "site"), Description("The site's id; `default` unless given.")]
    public string? SiteId { get; init; }

    [FromQuery(Name = "from"), Description("The first day in the site's zone, such as 2026-01-31; 29 days before `to` unless given.")]
    public string? From { get; init; }

    [FromQuery(Name = "to"), Description("The last day in the site's zone; today unless given.")]
    public string? To { get; init; }

    [FromQuery(Name = "path"), Description("Only views of this path, encoded or not, in which * stands for any text.")]
    public string? Path { get; init; }

    [FromQuery(Name = "segment"), Description("A CSS media query: only views that matched it as they opened.")]
    public string? Segment { get; init; }

    [FromQuery(Name = "format"), Description("`json` or `csv`; by the Accept header unless given.")]
    public string? Format { get; init; }

    private bool WantsCsv => string.IsNullOrEmpty(Format)
        ? Http.Request.Headers.Accept.ToString().StartsWith(Csv.ContentType, StringComparison.OrdinalIgnoreCase)
        : Format == "csv";

    public static int RowLimit(string? limit) => QueryParameters.WholeNumber("limit", limit, DefaultRows, MaxRows);

    /// <summary>Checks the parameters, and gives the views that they stand for.</summary>
    public async Task<Selection> SelectAsync()
    {
        var services = Http.RequestServices;
        var site = services.GetRequiredService<SiteCatalog>().Require(SiteId);
        var faults = new Faults();
        var to = Day("to", To, faults) ?? services.GetRequiredService<TimeProvider>().TodayOf(site);
        var from = Day("from", From, faults) ?? to.FirstOf(DefaultDays);
        var path = string.IsNullOrEmpty(Path) ? null : Path;
        if (faults.Count == 0 && from > to)
            faults.Add("from", $"is {from:O}, which is after the last day, {to:O}.");
        if (faults.Count == 0 && to.DayNumber - from.DayNumber >= MaxDays)
            faults.Add("from", $"must be less than {MaxDays} days before the last day.");
        if (path is not null && path != Term.OtherPaths.Text && !IsPath(path))
            faults.Add("path", $"must start with a slash, and have at most {SnapshotReader.MaxPathLength} characters and no control one.");
        if (Format is not (null or "" or "json" or "csv"))
            faults.Add("format", "must be json or csv.");
        var segment = ParseSegment(Segment, faults);
        Refusal.ThrowIfAny(faults);

        using var patience = new CancellationTokenSource(CatchUp);
        Task flush = services.GetRequiredService<ViewWriter>().FlushAsync(patience.Token);
        await flush.WaitAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return new(services.GetRequiredService<IAnalyticsStore>(), site, from, to, path, Http.RequestAborted) { Segment = segment };
    }

    /// <summary>The whole report as JSON, or its <paramref name="rows"/> as CSV.</summary>
    public IResult Answer<TRow>(object report, IEnumerable<TRow> rows)
    {
        Http.Response.Headers.CacheControl = "no-store";
        var name = Http.Request.Path.Value!.TrimEnd('/').Split('/')[^1];
        return WantsCsv
            ? Results.File(Csv.Of(rows), $"{Csv.ContentType}; charset=utf-8", $"{Site.IdFrom(SiteId)}-{name}.csv")
            : AdminApi.Json(report);
    }

    public async Task<IResult> AnswerAsync<TRow>(Func<Selection, Task<Table<TRow>>> report, int limit = int.MaxValue)
    {
        var table = await report(await SelectAsync());
        table = table with { Rows = [.. table.Rows.Take(limit)] };
        return Answer(table, table.Rows);
    }

    // Looser than a boundary's pattern, since it must take whatever a page can be called.
    private static bool IsPath(string text) =>
        text is ['/', ..] and { Length: <= SnapshotReader.MaxPathLength } && !text.Any(char.IsControl);

    // A mistyped feature matches nothing, and an empty report would pass for an answer.
    private static MediaQuery? ParseSegment(string? text, Faults faults)
    {
        if (string.IsNullOrWhiteSpace(text))
            return null;
        if (!MediaQuery.TryParse(text, out var query, out var fault))
            faults.Add("segment", fault);
        else if (query.Leaves.FirstOrDefault(leaf => leaf is UnknownTest or TypeTest { Warning: not null }) is { Warning: var warning })
            faults.Add("segment", $"must be a media query that views can match, such as (min-width: 48em). {warning}");
        return query;
    }

    private static DateOnly? Day(string field, string? text, Faults faults)
    {
        if (DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day))
            return day;
        if (!string.IsNullOrEmpty(text))
            faults.Add(field, $"must be a day such as 2026-01-31, not '{Faults.Echo(text)}'.");
        return null;
    }
}
