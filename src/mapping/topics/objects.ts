import type { CharacterizedObject } from '../../model/model';
import { Names, type Reader } from '../reader';
import { optional, type Topic } from '../topic';

export const objectTopic: Topic<CharacterizedObject> = {
  nodes: (model) => model.objects,
  record: ({ row }) => ({ entity: 'CHARACTERIZED_OBJECT', name: row.name, description: optional(row.description) }),
  read: readObjects,
};

function readObjects(reader: Reader): void {
  const names = new Names();
  for (const item of reader.graph.exactly('CHARACTERIZED_OBJECT')) {
    const row = reader.add('objects', { name: item.key('name'), description: item.text('description') }, [item.id]);
    reader.fill(row, 'name', 'Объект');
    reader.makeUnique(row, 'name', names);
    reader.objects.set(item.id, row);
    reader.graph.take(item);
  }
}
