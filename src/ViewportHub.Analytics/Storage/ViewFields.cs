namespace ViewportHub.Analytics.Storage;

/// <summary>The parts of a stored view. A scan takes time for each that it reads.</summary>
[Flags]
internal enum ViewFields
{
    None = 0,
    Key = 1 << 0,
    Day = 1 << 1,
    Path = 1 << 2,
    Width = 1 << 3,
    Height = 1 << 4,
    FontSize = 1 << 5,
    Media = 1 << 6,
    VisibleTime = 1 << 7,
    EngagedTime = 1 << 8,
    Depth = 1 << 9,
    LoadTimes = 1 << 10,
    Boundaries = 1 << 11,
    LaterStates = 1 << 12,
    Clocks = 1 << 13,
    Fold = 1 << 14,
    Checks = 1 << 15,
    Sights = 1 << 16,

    Time = VisibleTime | EngagedTime,
    All = (1 << 17) - 1,
}
