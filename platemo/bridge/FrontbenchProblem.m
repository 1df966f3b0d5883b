classdef FrontbenchProblem < PROBLEM
% The harness's problem, as an algorithm of PlatEMO sees it.
    properties (SetAccess = private)
        remaining    % The evaluations that the harness still grants
    end
    properties (Access = private)
        constraints  % Their number. PlatEMO has a column of zeros for none
        order        % The columns of the permutation, which PlatEMO counts from 1
        recent       % The last rows that were evaluated, as [x, f, g]
        infeasible   % One such row that breaks a constraint
        asked        % The argument and the answer of the last call of CalObj or CalCon
    end
    methods
        function obj = FrontbenchProblem(task)
            obj@PROBLEM();
            obj.N = task.population;
            obj.M = task.objectives;
            obj.D = numel(task.lower);
            obj.maxFE = task.budget;
            obj.remaining = task.budget;
            obj.constraints = task.constraints;
            encoding = ones(1, obj.D);
            encoding(task.integers + 1) = 2;
            if isfield(task, 'blocks')
                for k = 1:numel(task.blocks)
                    block = task.blocks(k);
                    code = find(strcmp(block.kind, frontbench.encodings()));
                    if code == 5 && any(encoding == 5)
                        error('frontbench:encoding', 'PlatEMO takes one permutation, and the problem has more');
                    end
                    encoding(block.start + (1:block.count)) = code;
                end
            end
            obj.encoding = encoding;
            obj.order = find(encoding == 5);
            obj.lower = task.lower + (encoding == 5);
            obj.upper = task.upper + (encoding == 5);
        end

        function Population = Evaluation(obj, X, varargin)
            [x, f, g] = obj.evaluate(X);
            Population = SOLUTION(x, f, g, varargin{:});
        end

        function x = CalDec(obj, x)
            x = real(full(double(x)));
            order = obj.order;
            if ~isempty(order)
                % Ranks leave a permutation as it is, and make one of any other numbers.
                [~, sorted] = sort(x(:, order), 2);
                [~, x(:, order)] = sort(sorted, 2);
            end
            x = max(min(x, obj.upper), obj.lower);
            whole = obj.encoding > 1;
            x(:, whole) = round(x(:, whole));
        end

        % In PlatEMO these two cost nothing. Here they spend the budget, once for both.
        function f = CalObj(obj, X)
            f = obj.values(X, 2);
        end

        function g = CalCon(obj, X)
            g = obj.values(X, 3);
        end

        function deliver(obj, kind, Population)
        % Sends a population as a message of this kind.
            if ~isempty(Population) && ~isempty(Population.decs)
                members = [Population.decs, Population.objs, Population.cons];
            elseif strcmp(kind, 'result') && ~isempty(obj.infeasible)
                % An archive of feasible solutions may stay empty, and a result may not.
                members = obj.infeasible;
            elseif strcmp(kind, 'result')
                error('frontbench:result', 'its last population is empty');
            else
                return
            end
            [x, f, g] = obj.parts(double(members));
            x(:, obj.order) = x(:, obj.order) - 1;
            frontbench.send(['"type": "' kind '"'], 'x', x, 'f', f, 'g', g(:, 1:obj.constraints));
        end
    end
    methods (Access = private)
        function [x, f, g] = evaluate(obj, X)
            count = size(X, 1);
            members = zeros(0, obj.D + obj.M + max(1, obj.constraints));
            if count > 0 && obj.remaining > 0
                members = obj.ask(obj.CalDec(X));
            end
            % PlatEMO lets the last generation overspend. Here the rest of it gets solutions again
            % that were evaluated before.
            lacking = count - size(members, 1);
            if lacking > 0
                again = mod(obj.FE + (1:lacking), size(obj.recent, 1)) + 1;
                members = [members; obj.recent(again, :)];
            end
            obj.FE = obj.FE + count;
            if obj.remaining == 0
                obj.FE = max(obj.FE, obj.maxFE);
            end
            [x, f, g] = obj.parts(members);
        end

        function members = ask(obj, x)
            sent = x;
            sent(:, obj.order) = x(:, obj.order) - 1;
            frontbench.send('"type": "evaluate"', 'x', sent);
            answer = frontbench.receive();
            count = size(answer.f, 1);
            members = [x(1:count, :), answer.f, answer.g, zeros(count, double(obj.constraints == 0))];
            obj.remaining = answer.remaining;
            if answer.remaining < obj.N
                obj.recent = [obj.recent; members];
            else
                obj.recent = members;
            end
            if isempty(obj.infeasible)
                obj.infeasible = members(find(any(answer.g > 0, 2), 1), :);
            end
        end

        function value = values(obj, X, which)
            if isempty(obj.asked) || ~isequal(obj.asked{1}, X)
                [~, f, g] = obj.evaluate(X);
                obj.asked = {X, f, g};
            end
            value = obj.asked{which};
        end

        function [x, f, g] = parts(obj, members)
            D = obj.D;
            M = obj.M;
            x = members(:, 1:D);
            f = members(:, D + 1:D + M);
            g = members(:, D + M + 1:end);
        end
    end
end
