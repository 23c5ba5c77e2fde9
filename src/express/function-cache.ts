import { memoize } from './memoize';
import type { CallRoutine } from './runtime';
import type { Algorithm } from './syntax';
import { Aggregate, EntityInstance, type ExpressValue } from './values';

/** These two limits bound the memory that cached results take. */
const MAX_RESULTS_PER_INSTANCE = 64;
const LARGE_AGGREGATE_SIZE = 1000;

/**
 * Caches the results of functions that are called with one or two instances, in the cache of the first instance.
 * Functions have no side effects, and rules call the same one with the same instances many times.
 */
export class FunctionCache {
  /** For each function, the objects that serve as cache keys for its calls with a second instance. */
  private readonly keysBySecondArgument = memoize<Algorithm, Map<EntityInstance, object>>(() => new Map());

  /** Returns `call` itself if the algorithm is a procedure or has too many parameters. */
  wrap(algorithm: Algorithm, call: CallRoutine): CallRoutine {
    if (!algorithm.result || algorithm.parameters.length > 2) return call;
    return (args, caller) => {
      const instance = args[0];
      if (!(instance instanceof EntityInstance)) return call(args, caller);
      const key = this.keyOf(algorithm, args);
      if (!key) return call(args, caller);
      if (instance.cache?.has(key)) return instance.cache.get(key);

      const result = call(args, caller);
      const isLarge = result instanceof Aggregate && result.size >= LARGE_AGGREGATE_SIZE;
      const hasRoom = (instance.cache?.size ?? 0) < MAX_RESULTS_PER_INSTANCE;
      if (hasRoom && !isLarge) instance.addToCache(key, result);
      return result;
    };
  }

  /** The call's key in the cache of its first argument, or `undefined` if its second argument is not an instance. */
  private keyOf(algorithm: Algorithm, args: ExpressValue[]): object | undefined {
    if (args.length === 1) return algorithm;
    const second = args[1];
    if (!(second instanceof EntityInstance)) return undefined;
    const keys = this.keysBySecondArgument(algorithm);
    if (!keys.has(second)) keys.set(second, {});
    return keys.get(second);
  }
}
