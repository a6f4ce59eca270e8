namespace ViewportHub.Analytics.Reports;

internal sealed record DayRow(DateOnly Day, long Views, double VisibleSeconds, double EngagedSeconds);
