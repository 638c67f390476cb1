namespace Deid.Pipeline.Graph;

/// <summary>
/// Reusable objects, made when none is free. The last one returned goes out first, while it is still in the cache.
/// </summary>
internal sealed class Pool<T>(Func<T> create)
    where T : class
{
    private readonly Stack<T> _free = [];

    /// <summary>Every object made, once all are back.</summary>
    public IReadOnlyCollection<T> All => _free;

    public T Take()
    {
        lock (_free)
        {
            if (_free.TryPop(out T? item))
                return item;
        }

        return create();
    }

    public void Return(T item)
    {
        lock (_free)
            _free.Push(item);
    }
}
