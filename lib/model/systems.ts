// Coordinate systems, which are defined in each other and by grids in each other.
import type { Origin } from '../deck/card.js';
import { CORD1C, CORD1R, CORD1S, CORD2C, CORD2R, CORD2S } from '../deck/cards/geometry.js';
import { Code } from '../diagnostics.js';
import { vec3, type Vec3 } from '../linalg/vec3.js';
import { Registry, type Context } from './context.js';
import { CoordinateSystem, type SystemKind } from './coordinate-system.js';

/** A point as the deck gives it. */
export interface GivenPoint {
  readonly system: number;
  readonly coordinates: Vec3;
}

interface Definition {
  readonly id: number;
  readonly card: Origin;
  readonly field: string;
  readonly points: readonly GivenPoint[];
}

const KINDS: Readonly<Record<string, SystemKind>> = {
  R: 'rectangular',
  C: 'cylindrical',
  S: 'spherical',
};

export class Systems {
  readonly all = new Map([[0, CoordinateSystem.BASIC]]);

  constructor(
    private readonly context: Context,
    gridPoint: (id: number) => GivenPoint | undefined,
  ) {
    const definitions = new Map<number, Definition>();
    const ids = new Registry<true>('system', context);
    const define = (definition: Definition): void => {
      if (ids.define(definition.id, definition.card, true))
        definitions.set(definition.id, definition);
    };
    for (const card of context.bulk.all(CORD2R, CORD2C, CORD2S)) {
      const points = [card.a, card.b, card.c].map((x) => ({
        system: card.rid,
        coordinates: vec3(x),
      }));
      define({ id: card.cid, card, field: 'rid', points });
    }
    for (const card of context.bulk.all(CORD1R, CORD1C, CORD1S)) {
      for (const { cid, g1, g2, g3 } of card.systems) {
        const points = [g1, g2, g3].flatMap(
          (g, i) => gridPoint(g) ?? context.missing('grid', g, card, `g${i + 1}`) ?? [],
        );
        if (points.length === 3) define({ id: cid, card, field: 'g', points });
        else context.bulk.reject('system', cid);
      }
    }
    this.resolve(definitions);
  }

  find(id: number, user: Origin, field: string): CoordinateSystem | undefined {
    return this.all.get(id) ?? this.context.missing('system', id, user, field);
  }

  /** Depth first without recursion, because a chain of systems can be of any length. */
  private resolve(waiting: Map<number, Definition>): void {
    for (const start of waiting.values()) {
      const path = [start];
      const onPath = new Set(path);
      for (let top = path.at(-1); top; top = path.at(-1)) {
        const needed = top.points.map(({ system }) => waiting.get(system)).find(Boolean);
        if (needed && !onPath.has(needed)) {
          path.push(needed);
          onPath.add(needed);
          continue;
        }
        if (needed)
          this.context.error(
            Code.circularSystem,
            `coordinate system ${top.id} is defined in terms of itself, through system ${needed.id}`,
            top.card,
            top.field,
          );
        const system = needed ? undefined : this.build(top);
        if (system) this.all.set(top.id, system);
        else this.context.bulk.reject('system', top.id);
        waiting.delete(top.id);
        path.pop();
      }
    }
  }

  private build({ id, card, field, points }: Definition): CoordinateSystem | undefined {
    const basic: Vec3[] = [];
    for (const { system, coordinates } of points) {
      const reference = this.find(system, card, field);
      if (!reference) return undefined;
      basic.push(reference.position(coordinates));
    }
    const system = CoordinateSystem.through(id, KINDS[card.cardType.name.slice(-1)], basic);
    return (
      system ??
      this.context.error(
        Code.degenerateSystem,
        'the three points coincide or lie on one line',
        card,
        field === 'rid' ? 'c' : field,
      )
    );
  }
}
