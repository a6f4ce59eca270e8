namespace ViewportHub;

internal enum Access
{
    None,
    ReadOnly,
    Admin,
}
