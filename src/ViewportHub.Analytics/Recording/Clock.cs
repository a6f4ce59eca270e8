using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.Analytics.Recording;

internal static class Clock
{
    /// <summary>In UTC, for what belongs to no site.</summary>
    public static DateOnly Today(this TimeProvider time) => DateOnly.FromDateTime(time.GetUtcNow().UtcDateTime);

    /// <summary>In the site's time zone, or in UTC for a site that is gone.</summary>
    public static DateOnly TodayOf(this TimeProvider time, Site? site) =>
        site?.TimeZone is { } zone ? DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(time.GetUtcNow(), zone).DateTime) : time.Today();

    /// <summary>From some fixed moment. Setting the machine's clock does not move it.</summary>
    public static long Milliseconds(this TimeProvider time) => (long)((Int128)time.GetTimestamp() * 1000 / time.TimestampFrequency);

    /// <summary>The first of so many days that end with this one.</summary>
    public static DateOnly FirstOf(this DateOnly last, int days) => DateOnly.FromDayNumber(Math.Max(0, last.DayNumber - days + 1));
}
