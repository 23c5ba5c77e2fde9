// The thread on which the core runs. core.ts is the other end.
import { expose } from 'comlink';
import { Workbench } from '../src/live/workbench';

expose(new Workbench());
