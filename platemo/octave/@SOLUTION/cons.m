function value = cons(P)
% The constraint values, a row for each solution.
    value = vertcat(struct(P).con);
end
