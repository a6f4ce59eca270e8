using ViewportHub.AspNetCore.Errors;

namespace ViewportHub.AspNetCore.Guards;

/// <summary>What a request's credential allows. With no access, the refusal says why.</summary>
internal sealed record Verdict(Access Access, Refusal? Refusal = null);
