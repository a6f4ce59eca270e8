namespace ViewportHub.Analytics.Views;

/// <summary>Why a view is not recorded; the first that applies. The numbers are stored.</summary>
internal enum LeftOutReason
{
    Bot = 1,
    Frame = 2,
    Gpc = 3,
    PathRule = 4,
    NeverShown = 5,
}
