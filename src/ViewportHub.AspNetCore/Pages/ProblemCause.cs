using System.Text.Json.Serialization;

namespace ViewportHub.AspNetCore.Pages;

/// <summary>Why a page was refused, or left out of analytics. The dashboard has a remedy for each, by its name.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<ProblemCause>))]
internal enum ProblemCause
{
    UnknownSite,
    Origin,

    /// <summary>Another site refused its origin, and the site that is asked about would have allowed it.</summary>
    OtherSite,
    Authorization,
    Token,
    Full,
    RecordingOff,
    Bot,
    Frame,
    Gpc,
    PathRule,
    NeverShown,
}
